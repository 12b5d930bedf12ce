import {
  BadRequestException,
  Body,
  ConflictException,
  Controller,
  Delete,
  Get,
  HttpCode,
  NotFoundException,
  Param,
  ParseFilePipeBuilder,
  ParseIntPipe,
  ParseUUIDPipe,
  Patch,
  Post,
  Query,
  UploadedFile,
  UseGuards,
  UseInterceptors,
} from '@nestjs/common';
import { FileInterceptor } from '@nestjs/platform-express';
import {
  ApiBearerAuth,
  ApiBody,
  ApiConsumes,
  ApiCreatedResponse,
  ApiOkResponse,
} from '@nestjs/swagger';
import { randomUUID } from 'node:crypto';
import { AuthGuard } from './auth';
import {
  CreateOrderDto,
  CreateProductDto,
  CreateStoreDto,
  PageQuery,
  Product,
  ProductPage,
  Store,
  UpdateProductDto,
  UpdateStoreDto,
} from './dto';

const stores = new Map<string, Store>();
const products = new Map<string, Product>();
const orders = new Map<number, CreateOrderDto & { id: number; storeId: string; status: string }>();

function find<Id, Row>(table: Map<Id, Row>, id: Id, storeId?: string): Row {
  const row = table.get(id);
  if (!row || (storeId && row['storeId'] !== storeId))
    throw new NotFoundException(`#${id} not found`);
  return row;
}

function save<Id, Row extends { id: Id }>(table: Map<Id, Row>, row: Row): Row {
  table.set(row.id, row);
  return row;
}

@ApiBearerAuth()
@UseGuards(AuthGuard)
@Controller('stores')
export class StoresController {
  @Post()
  @ApiCreatedResponse({ type: Store })
  create(@Body() dto: CreateStoreDto) {
    return save(stores, { id: randomUUID(), ...dto });
  }

  @Get()
  @ApiOkResponse({ type: [Store] })
  findAll() {
    return [...stores.values()];
  }

  @Get(':id')
  @ApiOkResponse({ type: Store })
  findOne(@Param('id', ParseUUIDPipe) id: string) {
    return find(stores, id);
  }

  @Patch(':id')
  update(@Param('id', ParseUUIDPipe) id: string, @Body() dto: UpdateStoreDto) {
    return Object.assign(find(stores, id), dto);
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('id', ParseUUIDPipe) id: string) {
    stores.delete(find(stores, id).id);
  }
}

@ApiBearerAuth()
@UseGuards(AuthGuard)
@Controller('stores/:storeId/products')
export class ProductsController {
  @Post()
  @ApiCreatedResponse({ type: Product })
  create(@Param('storeId', ParseUUIDPipe) storeId: string, @Body() dto: CreateProductDto) {
    find(stores, storeId);
    if ([...products.values()].some((each) => each.storeId === storeId && each.sku === dto.sku)) {
      throw new ConflictException(`SKU ${dto.sku} already exists`);
    }
    return save(products, { id: randomUUID(), storeId, ...dto });
  }

  @Get()
  @ApiOkResponse({ type: ProductPage })
  findAll(@Param('storeId', ParseUUIDPipe) storeId: string, @Query() { cursor, take }: PageQuery) {
    find(stores, storeId);
    const all = [...products.values()].filter((product) => product.storeId === storeId);
    const rest = all.slice(all.findIndex(({ id }) => id === cursor) + 1);
    return { data: rest.slice(0, take), nextCursor: rest.length > take ? rest[take - 1].id : null };
  }

  @Get(':id')
  @ApiOkResponse({ type: Product })
  findOne(@Param('storeId') storeId: string, @Param('id', ParseUUIDPipe) id: string) {
    return find(products, id, storeId);
  }

  @Patch(':id')
  update(
    @Param('storeId') storeId: string,
    @Param('id', ParseUUIDPipe) id: string,
    @Body() dto: UpdateProductDto,
  ) {
    return Object.assign(find(products, id, storeId), dto);
  }

  @Delete(':id')
  @HttpCode(204)
  remove(@Param('storeId') storeId: string, @Param('id', ParseUUIDPipe) id: string) {
    products.delete(find(products, id, storeId).id);
  }

  @Post(':id/image')
  @UseInterceptors(FileInterceptor('file'))
  @ApiConsumes('multipart/form-data')
  @ApiBody({
    schema: { type: 'object', properties: { file: { type: 'string', format: 'binary' } } },
  })
  uploadImage(
    @Param('storeId') storeId: string,
    @Param('id', ParseUUIDPipe) id: string,
    @UploadedFile(
      new ParseFilePipeBuilder().addFileTypeValidator({ fileType: /^image\/(png|jpeg)$/ }).build(),
    )
    file: Express.Multer.File,
  ) {
    return Object.assign(find(products, id, storeId), { imageUrl: `/images/${file.originalname}` });
  }
}

@ApiBearerAuth()
@UseGuards(AuthGuard)
@Controller('stores/:storeId/orders')
export class OrdersController {
  @Post()
  create(@Param('storeId', ParseUUIDPipe) storeId: string, @Body() dto: CreateOrderDto) {
    for (const { productId, quantity } of dto.items) {
      if (find(products, productId, storeId).stock < quantity)
        throw new BadRequestException('Not enough stock');
    }
    return save(orders, { id: 1001 + orders.size, storeId, status: 'open', ...dto });
  }

  @Get(':id')
  findOne(@Param('storeId') storeId: string, @Param('id', ParseIntPipe) id: number) {
    return find(orders, id, storeId);
  }

  @Post(':id/cancel')
  cancel(@Param('storeId') storeId: string, @Param('id', ParseIntPipe) id: number) {
    const order = find(orders, id, storeId);
    if (order.status !== 'open') throw new ConflictException('Order is not open');
    return Object.assign(order, { status: 'cancelled' });
  }
}
