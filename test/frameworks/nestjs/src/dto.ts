import { ApiProperty, ApiPropertyOptional, PartialType } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import {
  ArrayNotEmpty,
  IsEmail,
  IsEnum,
  IsInt,
  IsISO4217CurrencyCode,
  IsOptional,
  IsPhoneNumber,
  IsPositive,
  IsUrl,
  IsUUID,
  Length,
  Max,
  Min,
  ValidateNested,
} from 'class-validator';

export class CreateStoreDto {
  @ApiProperty() @Length(2, 60) name: string;
  @ApiProperty() @IsISO4217CurrencyCode() currency: string;
  @ApiPropertyOptional() @IsOptional() @IsUrl() website?: string;
  @ApiPropertyOptional() @IsOptional() @IsPhoneNumber() phone?: string;
}

export class UpdateStoreDto extends PartialType(CreateStoreDto) {}

export class Store extends CreateStoreDto {
  @ApiProperty() id: string;
}

export class CreateProductDto {
  @ApiProperty() @Length(2, 120) name: string;
  @ApiProperty() @Length(3, 20) sku: string;
  @ApiProperty() @IsPositive() price: number;
  @ApiProperty() @IsInt() @Min(0) stock: number;
}

export class UpdateProductDto extends PartialType(CreateProductDto) {}

export class Product extends CreateProductDto {
  @ApiProperty() id: string;
  @ApiProperty() storeId: string;
  @ApiPropertyOptional() imageUrl?: string;
}

export class PageQuery {
  @ApiPropertyOptional() @IsOptional() @IsUUID() cursor?: string;
  @ApiPropertyOptional({ default: 20 }) @Type(() => Number) @IsInt() @Min(1) @Max(50) take: number =
    20;
}

export class ProductPage {
  @ApiProperty({ type: [Product] }) data: Product[];
  @ApiProperty({ type: String, nullable: true }) nextCursor: string | null;
}

export class OrderItemDto {
  @ApiProperty() @IsUUID() productId: string;
  @ApiProperty() @IsInt() @Min(1) quantity: number;
}

export enum Shipping {
  Standard = 'STANDARD',
  Express = 'EXPRESS',
}

export class CreateOrderDto {
  @ApiProperty() @IsEmail() customerEmail: string;
  @ApiProperty({ enum: Shipping }) @IsEnum(Shipping) shipping: Shipping;

  @ApiProperty({ type: [OrderItemDto] })
  @ArrayNotEmpty()
  @ValidateNested({ each: true })
  @Type(() => OrderItemDto)
  items: OrderItemDto[];
}
