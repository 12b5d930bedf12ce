// A shop. Compile it with `tsc`, and start it with `node dist/main.js`.
import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { JwtModule } from '@nestjs/jwt';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { AuthController } from './auth';
import { OrdersController, ProductsController, StoresController } from './stores';

@Module({
  imports: [JwtModule.register({ secret: 'only-for-tests', signOptions: { expiresIn: '1h' } })],
  controllers: [AuthController, StoresController, ProductsController, OrdersController],
})
class AppModule {}

async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  app.setGlobalPrefix('api');
  app.useGlobalPipes(
    new ValidationPipe({ whitelist: true, forbidNonWhitelisted: true, transform: true }),
  );
  const config = new DocumentBuilder().setTitle('Shop').addBearerAuth().build();
  SwaggerModule.setup('docs', app, SwaggerModule.createDocument(app, config));
  await app.listen(process.env.PORT ?? 3000, '127.0.0.1');
}

void bootstrap();
